namespace Shop; // on the header

// on the brace
/*
 * Aligned.
 */
class Cart
{
//      int old;
    /* Starts indented,
goes on at the margin,
        and ends. */
    #region Fields
    int count;
    #endregion
}
