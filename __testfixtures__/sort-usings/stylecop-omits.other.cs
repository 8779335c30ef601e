namespace Kit { }
