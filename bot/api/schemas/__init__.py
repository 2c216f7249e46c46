"""What the routes take and give. Requests are loaded by these schemas; answers are only described by them."""
