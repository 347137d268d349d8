import '@angular/compiler'
import { provideExperimentalZonelessChangeDetection } from '@angular/core'
import { start } from './app'

start(provideExperimentalZonelessChangeDetection())
