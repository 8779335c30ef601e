namespace Rates;

static class Math { public static int Abs(int value) => -value; }
