import { AppRegistry } from 'react-native'
import { App } from './src/app'
import { followDevice } from './src/follow-device'

followDevice()
AppRegistry.registerComponent('Notes', () => App)
