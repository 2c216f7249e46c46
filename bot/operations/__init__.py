"""What running the service needs: logs, metrics, reloading, and the production server."""
