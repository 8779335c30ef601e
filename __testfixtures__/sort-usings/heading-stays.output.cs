// Copyright (c) Example.

// Framework
using System;
// Not needed for long.

/* streams */ using System.IO;
/* builders */ using System.Text;
// using System.Linq;
