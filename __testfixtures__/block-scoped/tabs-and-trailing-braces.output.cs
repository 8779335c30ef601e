namespace Shop { // orders
	using System;

	class Cart {
		Guid id;
	}
}