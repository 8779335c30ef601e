using System.Timers;

class Alarm { Guid id; Timer timer; }
