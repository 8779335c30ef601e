global using System.IO; // files
global using System.Linq;
global using System.Text;
global using Clock = System.Diagnostics.Stopwatch;
