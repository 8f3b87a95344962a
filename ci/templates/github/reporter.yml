
      # The reporter's log weighs all tests of a runner alike. With two runners its sum is exact.
      - name: Report the score
        if: ${{ !cancelled() && steps.check.outputs.passed != '' }}
        uses: classroom-resources/autograding-grading-reporter@v1
        env:
          PASSED_RESULTS: ${{ steps.check.outputs.passed }}
          FAILED_RESULTS: ${{ steps.check.outputs.failed }}
        with:
          runners: passed,failed
