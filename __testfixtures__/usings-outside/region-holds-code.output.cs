using System;

namespace Shop
{
    #region Everything
    class Cart { Guid id; }
    #endregion
}
