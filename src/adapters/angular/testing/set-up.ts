import '@angular/compiler'
import { TestBed } from '@angular/core/testing'
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing'
import { onlineManager } from 'freshet-query'
import { afterEach } from 'vitest'

TestBed.resetTestEnvironment()
TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting())

afterEach(() => {
  TestBed.resetTestingModule()
  onlineManager.setOnline(true)
})
