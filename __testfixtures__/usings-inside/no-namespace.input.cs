using System;

class Loose { Guid id; }
