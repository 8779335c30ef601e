namespace Shop { class Cart { } }
