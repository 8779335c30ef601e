namespace Shop.Models { class Item { } }
