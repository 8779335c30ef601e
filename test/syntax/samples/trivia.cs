// A header.
#define LOCAL
#undef TRACE
#nullable enable warnings
#pragma warning disable CS0168 // unused
#region Imports
#if (MODERN || LOCAL) && !LEGACY // usual
using System;
#elif LEGACY == true
using Old;
#else
#warning no imports
#endif
#endregion

/// <summary>See <see cref="List{T}.Add(T)"/>, <see cref='global::A.B&lt;U&gt;'/>
/// and <see cref="T:System.String"/>.</summary>
class Trivia
#if MODERN
    : IModern
#endif
{
    /** <seealso cref="Money.operator +(ref Money, int[])"/>
     *  <see cref="Money.explicit operator int"/> <see cref="this[int]"/> */
    string text = @"
#if NOT_A_DIRECTIVE
";

    void Run() /* a { comment */
    {
#if false
        it's not code "
  #if NESTED
  #endif
#elif DEBUG
        Log('}', "}");
#endif
#line 200 "other.cs"
    }
}
