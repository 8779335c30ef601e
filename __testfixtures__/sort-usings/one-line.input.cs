namespace Shop { using System.Text; using System; class Cart { } }
