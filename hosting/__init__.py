"""What serving to others needs: settings, sign-in, guards on requests, logs and a health check."""
