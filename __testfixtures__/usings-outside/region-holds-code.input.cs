namespace Shop
{
    #region Everything
    using System;

    class Cart { Guid id; }
    #endregion
}
