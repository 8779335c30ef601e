namespace Shop
{
    #region Usings

    // The framework.

    using System;
    using System.Text;

    #endregion

    class Cart { Guid id; }
}
