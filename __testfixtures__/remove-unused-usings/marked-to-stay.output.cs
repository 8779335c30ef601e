// ReSharper disable once RedundantUsingDirective
using System.IO;
using System.Net; // NOSONAR
// ReSharper disable UnusedType.Global, RedundantUsingDirective
using System.Buffers;
// ReSharper restore RedundantUsingDirective
