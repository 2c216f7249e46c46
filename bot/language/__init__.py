"""What reading and writing share: spelling, declension and the names of places."""
