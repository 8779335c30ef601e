namespace Shop { static class Ours { public static string Describe(this string s) => "ours"; } }
namespace Vendor { static class Theirs { public static string Describe(this string s) => "theirs"; } }
