using System;
using System.Text;
using static System.Math;

class Item { Guid id; StringBuilder notes; int size = Abs(-1); }
