using System.Threading;

class Clock { Timer timer; }
