class Cart { Generated made; }
