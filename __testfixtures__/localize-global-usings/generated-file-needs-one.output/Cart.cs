using System.Text;

class Cart { Guid id; StringBuilder notes; }
