apiVersion: 1
providers:
  - name: sluice
    folder: Sluice
    options:
      path: /etc/grafana/dashboards
