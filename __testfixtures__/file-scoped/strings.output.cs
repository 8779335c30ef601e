namespace Shop;

class Cart
{
    string raw = """
        one

          
        two
        """;
    string atMargin = """
    one
""";
    string hole = $"""
        {@"a
            b"}
        """;
    string verbatim = $@"{"""
        x
        """}
            y";
#if DORMANT
    string dormant = @"a
        #pragma in a string
        b";
#endif
#if false
    string dead = @"a
        b";
#endif
}
