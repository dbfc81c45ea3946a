# promtool test rules monitoring/alerts.test.yaml
rule_files: [alerts.yaml]
evaluation_interval: 1m

tests:
  - name: a service is down only when all its instances are, or when its targets are gone
    interval: 1m
    input_series:
      - series: 'up{job="sluice", workload="fraud", instance="a"}'
        values: 1 1 0x20
      - series: 'up{job="sluice", workload="fraud", instance="b"}'
        values: 1x9 0x10
      - series: 'up{job="sluice", workload="gone", instance="c"}'
        values: 1x9 stale
      - series: 'up{job="other", workload="other"}'
        values: 0x20
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceServiceDown", alertstate="firing"})
        eval_time: 9m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceInstanceDown", alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceInstanceDown", alertstate="firing"})
        eval_time: 9m
        exp_samples: [{labels: '{workload="fraud", instance="a"}', value: 1}]
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceServiceDown", alertstate="firing"})
        eval_time: 12m
        exp_samples: [{labels: '{workload="fraud"}', value: 1}, {labels: '{workload="gone"}', value: 1}]

  - name: an application without threads has stopped
    interval: 1m
    input_series:
      - series: 'kafka_stream_alive_stream_threads{job="sluice", application="sluice-fraud"}'
        values: 1x5 0x5
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceProcessingStopped", alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceProcessingStopped", alertstate="firing"})
        eval_time: 8m
        exp_samples: [{labels: '{application="sluice-fraud"}', value: 1}]

  - name: lag alerts while it grows, and not while it is small, falls or is a restore
    interval: 1m
    input_series:
      - series: 'kafka_consumer_fetch_manager_records_lag{job="sluice", application="growing", topic="a", client_id="t-consumer"}'
        values: 2000+500x20
      - series: 'kafka_consumer_fetch_manager_records_lag{job="sluice", application="growing", topic="b", client_id="t-consumer"}'
        values: NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN NaN
      - series: 'kafka_consumer_fetch_manager_records_lag{job="sluice", application="small", topic="fednow.payments.inbound", client_id="t-consumer"}'
        values: 600+10x20
      - series: 'kafka_consumer_fetch_manager_records_lag{job="sluice", application="small", topic="fednow_payments_inbound", client_id="t-consumer"}'
        values: 600+10x20
      - series: 'kafka_consumer_fetch_manager_records_lag{job="sluice", application="falling", topic="a", client_id="t-consumer"}'
        values: 90000-500x20
      - series: 'kafka_consumer_fetch_manager_records_lag{job="sluice", application="restoring", topic="a", client_id="t-restore-consumer"}'
        values: 2000+500x20
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceLagGrowing", alertstate="firing"})
        eval_time: 8m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceLagGrowing", alertstate="firing"})
        eval_time: 15m
        exp_samples: [{labels: '{application="growing"}', value: 1}]

  - name: the first dead letter of a reason alerts, as does a later one, and each alert ends
    interval: 1m
    input_series:
      - series: 'sluice_dead_letters_total{job="sluice", topic="dlq", reason="EMPTY"}'
        values: 0x29 1x30
      - series: 'sluice_dead_letters_total{job="sluice", topic="dlq", reason="NEW"}'
        values: _x5 1x55
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceDeadLetters", alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceDeadLetters", alertstate="firing"})
        eval_time: 6m
        exp_samples: [{labels: '{topic="dlq", reason="NEW"}', value: 1}]
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceDeadLetters", alertstate="firing"})
        eval_time: 31m
        exp_samples: [{labels: '{topic="dlq", reason="EMPTY"}', value: 1}]
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceDeadLetters", alertstate="firing"})
        eval_time: 50m
        exp_samples: []

  - name: a failed send alerts, and a restart does not
    interval: 1m
    input_series:
      - series: 'sluice_gateway_send_failures_total{job="sluice"}'
        values: 7x5 0x5 1x5
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceJmsSendFailures", alertstate="firing"})
        eval_time: 8m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceJmsSendFailures", alertstate="firing"})
        eval_time: 13m
        exp_samples: [{labels: '{}', value: 1}]

  - name: only timeouts are timeouts
    interval: 1m
    input_series:
      - series: 'sluice_payments_outcomes_total{job="sluice", outcome="CLEARED"}'
        values: 0+100x10
      - series: 'sluice_payments_outcomes_total{job="sluice", outcome="SANCTIONS_TIMEOUT"}'
        values: 0x5 1x5
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceSanctionsTimeouts", alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceSanctionsTimeouts", alertstate="firing"})
        eval_time: 7m
        exp_samples: [{labels: '{}', value: 1}]

  - name: one hit after a clear alerts, even before the first scrape
    interval: 1m
    input_series:
      - series: 'sluice_payments_unmatched_answers_total{job="sluice", namespace="a", reason="LATE"}'
        values: 0+1x20
      - series: 'sluice_payments_unmatched_answers_total{job="sluice", namespace="a", reason="HIT_AFTER_CLEAR"}'
        values: 0x5 1x15
      - series: 'sluice_payments_unmatched_answers_total{job="sluice", namespace="b", reason="HIT_AFTER_CLEAR"}'
        values: _x10 1x10
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceHitAfterClear", alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceHitAfterClear", alertstate="firing"})
        eval_time: 6m
        exp_samples: [{labels: '{namespace="a"}', value: 1}]
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceHitAfterClear", alertstate="firing"})
        eval_time: 11m
        exp_samples: [{labels: '{namespace="a"}', value: 1}, {labels: '{namespace="b"}', value: 1}]

  - name: a hold is old after four hours
    interval: 1m
    input_series:
      - series: 'sluice_payments_oldest_hold_seconds{job="sluice"}'
        values: 14100+60x10
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceOldHold", alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceOldHold", alertstate="firing"})
        eval_time: 6m
        exp_samples: [{labels: '{}', value: 1}]

  - name: card transactions alert only when none leave
    interval: 1m
    input_series:
      - series: 'sluice_cards_held{job="sluice"}'
        values: 5x30
      - series: 'sluice_cards_forwarded_total{job="sluice"}'
        values: 0+10x10 100x20
      - series: 'sluice_skipped_total{job="sluice", service="card-filter-service"}'
        values: 0x30
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceCardTransactionsWaiting", alertstate="firing"})
        eval_time: 10m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceCardTransactionsWaiting", alertstate="firing"})
        eval_time: 20m
        exp_samples: [{labels: '{}', value: 1}]

  - name: a sink is behind when it lags or cannot write
    interval: 1m
    input_series:
      - series: 'sluice_sinks_lag{job="sluice", sink="clickhouse"}'
        values: 200000x15
      - series: 'sluice_sinks_lag{job="sluice", sink="postgres"}'
        values: 50x15
      - series: 'sluice_sinks_up{job="sluice", sink="postgres"}'
        values: 1x15
      - series: 'sluice_sinks_up{job="sluice", sink="redis"}'
        values: 0x15
    promql_expr_test:
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceSinkBehind", alertstate="firing"})
        eval_time: 9m
        exp_samples: []
      - expr: count without (alertname, alertstate, severity, job) (ALERTS{alertname="SluiceSinkBehind", alertstate="firing"})
        eval_time: 11m
        exp_samples: [{labels: '{sink="clickhouse"}', value: 1}, {labels: '{sink="redis"}', value: 1}]
