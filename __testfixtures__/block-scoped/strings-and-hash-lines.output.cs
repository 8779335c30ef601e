namespace Shop
{
  #region Carts
  /*
   * Aligned.
   */
  class Cart
  {
    string raw = """
      one

        
      two
      """;
#if DORMANT
    string verbatim = @"a
  b";
#endif
  }
  #endregion
  // The end.
}
