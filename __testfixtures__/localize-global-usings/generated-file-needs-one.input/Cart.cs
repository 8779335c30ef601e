class Cart { Guid id; StringBuilder notes; }
