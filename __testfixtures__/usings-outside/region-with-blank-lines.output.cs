#region Usings

// The framework.

using System;
using System.Text;

#endregion

namespace Shop
{
    class Cart { Guid id; }
}
