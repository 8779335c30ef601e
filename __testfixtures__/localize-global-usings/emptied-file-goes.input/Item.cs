using System.IO;
using System.Text;

class Item { Stream data; StringBuilder name; Uri link; }
