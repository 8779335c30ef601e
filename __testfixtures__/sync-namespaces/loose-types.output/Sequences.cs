namespace System.Linq;

static class Sequences { }
