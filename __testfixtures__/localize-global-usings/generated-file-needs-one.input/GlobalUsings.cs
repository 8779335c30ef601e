global using System;
global using System.Text;
