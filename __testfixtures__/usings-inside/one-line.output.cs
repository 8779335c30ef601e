namespace Shop { using System; using System.Text; class Cart { Guid id; } }
