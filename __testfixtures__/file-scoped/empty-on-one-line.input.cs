namespace Shop { } // nothing yet
