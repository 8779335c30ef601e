// ReSharper disable once RedundantUsingDirective
using System.IO;
/* gone */ using System.Linq; // gone too
using System.Net; // NOSONAR
// ReSharper disable UnusedType.Global, RedundantUsingDirective
using System.Buffers;
// ReSharper restore RedundantUsingDirective
using System.Text;
