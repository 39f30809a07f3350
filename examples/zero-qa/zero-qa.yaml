scenario_name: Tea shop

defaults:
  executor_type: web-executor
  agent_type: claude_code

web-executor:
  entry_url: http://127.0.0.1:4817/

pre_test_scripts:
  - path: scripts/start-shop.sh
    executor_type: web-executor

suites:
  - name: sign-in
    path: suites/sign-in.md
  - name: order
    path: suites/order.md
    needs: [sign-in]
