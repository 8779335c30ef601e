/* builders */ using System.Text;
/* streams */ using System.IO;
