// Copyright (c) Example.

// Framework
/* builders */ using System.Text;

// Not needed for long.

/* streams */ using System.IO;
using System;
// using System.Linq;
