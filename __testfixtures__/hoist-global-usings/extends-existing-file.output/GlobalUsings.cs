// What every file needs.
global using System;
global using System.Text;
global using System.Threading;
global using static System.Math;
