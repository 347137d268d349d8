import 'zone.js'
import '@angular/compiler'
import { provideZoneChangeDetection } from '@angular/core'
import { start } from './app'

start(provideZoneChangeDetection())
