namespace Shop; // nothing yet
