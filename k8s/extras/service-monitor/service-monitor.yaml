# Needs the Prometheus Operator. Gives targets the labels that monitoring/alerts.yaml expects.
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: sluice
  namespace: sluice
spec:
  jobLabel: app.kubernetes.io/part-of
  selector:
    matchLabels: {app.kubernetes.io/part-of: sluice, app.kubernetes.io/component: service}
  endpoints:
    - port: http
      path: /actuator/prometheus
      interval: 15s
      # The dashboards use Sluice's own label "service", which the operator's would replace.
      honorLabels: true
      relabelings:
        - sourceLabels: [__meta_kubernetes_service_name]
          targetLabel: workload
