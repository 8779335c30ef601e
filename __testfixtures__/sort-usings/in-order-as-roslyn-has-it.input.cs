using System;
using \u0053ystem.IO;
using System.Text;

using Api.V_Next;
using Api.V2;
using global::Zoo;

using Kit;
using static System.Collections.Generic.List<int>;
using static System.Collections.Generic.List<string>;
