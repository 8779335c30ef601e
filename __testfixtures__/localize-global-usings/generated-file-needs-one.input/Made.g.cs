class Made { Guid id; }
