services:
  app:
    build: .
    environment:
      # <editor-fold id="settings" from="examples/settings/config.ts">
      PORT: ${PORT:?}
      DATABASE_URL: ${DATABASE_URL:?}
      LOG_LEVEL: ${LOG_LEVEL:-}
      # </editor-fold>
