using System;

class Cart { Guid id; }
