namespace Shop { class String { } }
