/* streams */ using System.IO;
/* builders */ using System.Text;
