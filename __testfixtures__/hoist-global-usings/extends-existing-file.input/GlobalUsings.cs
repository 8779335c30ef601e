// What every file needs.
global using System;
global using System.Threading;
