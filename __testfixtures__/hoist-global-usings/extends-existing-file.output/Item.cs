class Item { Guid id; StringBuilder notes; int size = Abs(-1); }
