'use client'
import { useQueryErrorResetBoundary } from 'freshet-query/react'

export default function Failure({ error, reset }: { error: Error; reset: () => void }) {
  const queries = useQueryErrorResetBoundary()
  function tryAgain() {
    queries.reset()
    reset()
  }
  return (
    <p role="alert">
      {error.message} <button onClick={tryAgain}>Try again</button>
    </p>
  )
}
