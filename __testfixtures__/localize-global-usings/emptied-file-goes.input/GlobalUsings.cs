// Licence

global using System;
global using System.IO;
global using System.Linq;
global using static System.Math;
global using Id = System.Guid;
